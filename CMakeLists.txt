cmake_minimum_required(VERSION 3.18...4.0)
project(cliquewidth LANGUAGES CXX)

option(CLIQUEWIDTH_WERROR "Treat compiler warnings as errors" OFF)
set(CLIQUEWIDTH_SANITIZE OFF CACHE STRING "The sanitizers to build with: OFF, QUICK or ALL")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
# There are no modules, and looking for them needs a tool that does not come with every Clang.
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

include(CheckCXXSourceCompiles)
check_cxx_source_compiles(
  "#include <algorithm>
   #include <bit>
   #include <span>
   int main() { int a[]{1, 0}; std::ranges::stable_sort(std::span(a)); return std::popcount(0u); }"
  HAS_CXX20_LIBRARY)
if(MSVC)
  message(FATAL_ERROR "cliquewidth does not build on Windows. Install it in WSL.")
elseif(NOT HAS_CXX20_LIBRARY)
  message(FATAL_ERROR "This C++ compiler is too old. Set CXX to GCC 12, Clang 16 or later.")
endif()

find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS cpp/*.cpp)
nanobind_add_module(_native NOMINSIZE NB_SUPPRESS_WARNINGS ${sources})
target_include_directories(_native PRIVATE cpp)
target_link_libraries(_native PRIVATE Threads::Threads)
# Reading these anew for each file would take a good part of the build.
target_precompile_headers(_native PRIVATE <algorithm> <array> <atomic> <chrono> <cmath> <deque>
                          <functional> <map> <memory> <numeric> <optional> <queue> <set> <span>
                          <stdexcept> <thread> <unordered_map> <vector>)
# LLVM's unwinder would otherwise be found first, and crash on exceptions of other extensions.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  target_link_libraries(_native PRIVATE -Wl,--push-state,--no-as-needed,-lgcc_s,--pop-state)
endif()
# Fused multiply-add would let the search take other turns on other processors.
target_compile_options(_native PRIVATE -Wall -Wextra -ffp-contract=off)
# Every x86-64 processor since 2008 counts bits in one instruction. AVX2 is chosen at run time.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT CMAKE_OSX_ARCHITECTURES)
  target_compile_options(_native PRIVATE -mpopcnt)
endif()

if(CLIQUEWIDTH_WERROR)
  target_compile_options(_native PRIVATE -Werror)
endif()
if(CLIQUEWIDTH_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  if(CLIQUEWIDTH_SANITIZE STREQUAL "QUICK")
    # These checks on each pointer are two fifths of the build. A bad access is still caught.
    list(APPEND sanitizers -fno-sanitize=null,alignment,vptr,pointer-overflow,nonnull-attribute)
  endif()
  # Compiling takes far longer than the tests that it serves, so it is kept short.
  target_compile_options(_native PRIVATE ${sanitizers} -g1 -O0 -D_GLIBCXX_ASSERTIONS)
  target_link_options(_native PRIVATE ${sanitizers})
endif()

install(TARGETS _native LIBRARY DESTINATION cliquewidth)
