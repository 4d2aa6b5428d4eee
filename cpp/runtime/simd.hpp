// CW_VECTORIZED compiles a function once per instruction set, and the loader picks the best.
#pragma once

#include <cstddef>
#include <cstdlib>  // For __GLIBC__.
#include <cstring>

#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__)
#define CW_VECTORIZED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define CW_VECTORIZED
#endif

namespace cw {

// 32 bytes of T, on which operators act element by element. They are loaded and stored by copying,
// as Clang takes any reference to a vector for aligned.
template <class T>
struct Pack {
  static constexpr size_t kSize = 32 / sizeof(T);
  typedef T Vector __attribute__((vector_size(32)));

  static void load(Vector& vector, const T* first) { std::memcpy(&vector, first, sizeof vector); }
  static void store(T* first, const Vector& vector) { std::memcpy(first, &vector, sizeof vector); }
};

}  // namespace cw
