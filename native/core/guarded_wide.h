// GNU libiconv's wide forms that are more than UTF-16 or UTF-32: those in which a BOM, anywhere,
// may change the byte order, and UCS-2, which has no surrogates.
#pragma once

#include <type_traits>

#include "core/borrowed_kernel.h"
#include "core/byte_order.h"
#include "core/character.h"
#include "core/codec.h"

namespace iconv_native {

template <template <bool> typename Form, bool kBigEndian>
class GuardedWide {
 public:
  GuardedWide(const Codec& codec, const simd::FormKernels& form)
      : rules_(codec.description), kernels_(*codec.kernels), form_(form) {}

  simd::Progress decode_run(Bytes input, UnitTarget output) const {
    return run_until([&](Bytes bytes) { return find_suspect<kBigEndian>(bytes); }, form_.decode,
                     input, output);
  }

  simd::Progress encode_run(Units input, ByteTarget output) const {
    return run_until([&](Bytes bytes) { return find_suspect<false>(bytes); }, form_.encode, input,
                     output);
  }

  Character read(Bytes input, Policy policy) const {
    if (input.size() >= kSize) {
      const uint32_t unit{load_unit<Unit, kBigEndian>(input.data())};
      const bool is_mark = unit == kMark || unit == swap_bytes(kMark);
      if (rules_.defers_marks && is_mark) return fault(Status::kDeferred, 0);
      if (unit > kLargestUcs4) return fault(Status::kInvalidSequence, kSize);
      if (rules_.bmp_only && is_surrogate(unit)) return fault(Status::kUnpairedSurrogate, kSize);
    }
    return Form<kBigEndian>::read(input, policy);
  }

  Character write(Units input, Policy policy) const {
    const Character character = first_code_point(input, policy);
    if (character.status != Status::kDone) return character;
    const bool looks_like_mark = rules_.defers_marks && character.value == swap_bytes(kMark);
    if (looks_like_mark || (rules_.bmp_only && is_astral(character.value))) {
      return fault(Status::kUnmappable, character.read);
    }
    return Form<kBigEndian>::write(input, policy);
  }

 private:
  static constexpr size_t kSize = Form<kBigEndian>::kUnitSize;
  using Unit = std::conditional_t<kSize == 2, uint16_t, uint32_t>;
  static constexpr Unit kMark = 0xFEFF;
  static constexpr uint32_t kLargestUcs4 = 0x7FFFFFFF;

  // One mask finds the mark in either order, and two harmless units besides.
  template <bool kIsSwapped>
  size_t find_suspect(Bytes bytes) const {
    if (rules_.defers_marks) bytes = bytes.first(kernels_.find_unit(bytes, 0xFEFE, 0xFEFE));
    if (!rules_.bmp_only) return bytes.size();
    return kernels_.find_unit(bytes, in_byte_order<kIsSwapped>(uint16_t{0xF800}),
                              in_byte_order<kIsSwapped>(uint16_t{0xD800}));
  }

  const Description& rules_;
  const simd::Kernels& kernels_;
  const simd::FormKernels& form_;
};

}  // namespace iconv_native
