// CW_VECTORIZED compiles a function once per instruction set, and the loader picks the best.
#pragma once

#include <cstddef>
#include <cstdlib>  // For __GLIBC__.

#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__)
#define CW_VECTORIZED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define CW_VECTORIZED
#endif

namespace cw {

// 32 bytes of T at any address, on which operators act element by element.
template <class T>
struct Pack {
  static constexpr size_t kSize = 32 / sizeof(T);
  typedef T Vector __attribute__((vector_size(32), aligned(1), may_alias));

  static Vector& at(T* first) { return *reinterpret_cast<Vector*>(first); }
  static const Vector& at(const T* first) { return *reinterpret_cast<const Vector*>(first); }
};

}  // namespace cw
