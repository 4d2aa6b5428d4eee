// How numbers and arrays pass between Python and the loops.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/array.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/unique_ptr.h>
#include <nanobind/stl/vector.h>

#include <span>

#include "graphs/weights.hpp"
#include "tables/semirings/semiring.hpp"

namespace nb = nanobind;

// Python's int, in and out, for costs of up to 128 bits. An int that does not fit is refused.
template <>
struct nb::detail::type_caster<cw::Cost> {
  using Cost = cw::Cost;
  NB_TYPE_CASTER(Cost, const_name("int"))
  bool from_python(handle source, uint8_t, cleanup_list*) noexcept {
    if (!PyLong_Check(source.ptr())) return false;
    object high = source >> int_(64);
    uint64_t upper = PyLong_AsUnsignedLongLong(high.ptr());
    if (upper == UINT64_MAX && PyErr_Occurred()) {
      PyErr_Clear();
      return false;
    }
    value = Cost{upper} << 64 | PyLong_AsUnsignedLongLongMask(source.ptr());
    return true;
  }
  static handle from_cpp(Cost cost, rv_policy, cleanup_list*) noexcept {
    return (int_(uint64_t(cost >> 64)) << int_(64) | int_(uint64_t(cost))).release();
  }
};

// The same with a sign.
template <>
struct nb::detail::type_caster<cw::Int128> {
  using Int128 = cw::Int128;
  NB_TYPE_CASTER(Int128, const_name("int"))
  bool from_python(handle source, uint8_t, cleanup_list*) noexcept {
    if (!PyLong_Check(source.ptr())) return false;
    int overflow = 0;
    value = PyLong_AsLongLongAndOverflow(source.ptr(), &overflow);
    if (!overflow) return true;
    object high = source >> int_(64);
    value = Int128{PyLong_AsLongLongAndOverflow(high.ptr(), &overflow)} << 64 |
            PyLong_AsUnsignedLongLongMask(source.ptr());
    return !overflow;
  }
  static handle from_cpp(Int128 weight, rv_policy, cleanup_list*) noexcept {
    if (weight == int64_t(weight)) return int_(int64_t(weight)).release();
    return (int_(int64_t(weight >> 64)) << int_(64) | int_(uint64_t(weight))).release();
  }
};

namespace cw {

template <class T>
using Array = nb::ndarray<const T, nb::c_contig, nb::device::cpu>;
using Ints = Array<int>;
using Unlocked = nb::call_guard<nb::gil_scoped_release>;

template <class Compute>
auto unlocked(Compute compute) {
  nb::gil_scoped_release released;
  return compute();
}

template <class T>
std::span<const T> span_of(const Array<T>& array) {
  return {array.data(), array.size()};
}

template <class T>
std::vector<T> listed(const Array<T>& array) {
  return {array.data(), array.data() + array.size()};
}

template <class T>
nb::ndarray<nb::numpy, T> to_array(std::vector<T> values) {
  auto* held = new std::vector<T>(std::move(values));
  nb::capsule owner(held, [](void* p) noexcept { delete static_cast<std::vector<T>*>(p); });
  return {held->data(), {held->size()}, owner};
}

}  // namespace cw
