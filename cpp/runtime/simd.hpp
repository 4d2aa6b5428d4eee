// CW_VECTORIZED compiles a function once per instruction set, and the loader picks the best.
#pragma once

#include <cstdlib>

#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__)
#define CW_VECTORIZED __attribute__((target_clones("avx2", "default"), flatten))
#else
#define CW_VECTORIZED
#endif
