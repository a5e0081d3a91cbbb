// An alphabet fills a few rows of 16 units. For each of those, a block is looked up in its part of
// the encoding table, and the units that lie in it take the result.
//
//   unit  rrrrrrrr rrrriiii    r: the row, saturated to a byte    i: the index in it
#include <array>
#include <bit>

#include "simd/portable/tables.h"
#include "simd/shuffle/kernels.h"
#include "simd/single_byte_misses.h"

#ifdef ICONV_SHUFFLE

namespace iconv_native::simd::shuffle {
namespace {

// A vector of characters. Two are worked on together, to share the loads of each row.
struct Lanes {
  ICONV_VECTOR_INLINE Lanes(const char16_t* input, bool keeps_ascii) {
    const Vector first = load(input);
    const Vector second = load(input + (kWidth / 2));
    const Vector low_bytes = narrow(both(first, units(0xFF)), both(second, units(0xFF)));
    rows = narrow(shift_units_right<4>(first), shift_units_right<4>(second));
    indexes = both(low_bytes, bytes(0x0F));
    kept = keeps_ascii ? equal_bytes(both(rows, bytes(0xF8)), bytes(0)) : bytes(0);
    result = both(low_bytes, kept);
  }

  ICONV_VECTOR_INLINE void look_up(uint8_t row, const uint8_t* table) {
    result = either(result, both(equal_bytes(rows, bytes(row)), look_up_16(table, indexes)));
  }

  ICONV_VECTOR_INLINE uint64_t misses() const {
    return top_bits(without(equal_bytes(result, bytes(0)), kept));
  }

  Vector rows;
  Vector indexes;
  Vector kept;
  Vector result;
};

}  // namespace

ICONV_VECTOR size_t encode_single_byte(const SingleByteLookup& lookup, Units input,
                                       uint8_t* __restrict output) {
  size_t done = 0;
  for (; input.size() - done >= kWidth * 2; done += kWidth * 2) {
    const char16_t* block = input.data() + done;
    Lanes first(block, lookup.keeps_ascii);
    Lanes second(block + kWidth, lookup.keeps_ascii);
    if (any_top_bit(without(bytes(0x80), both(first.kept, second.kept)))) {
      for (size_t i = 0; i < lookup.rows.count; ++i) {
        const uint8_t row = lookup.rows.keys[i];
        first.look_up(row, lookup.encode + (size_t{row} * 16));
        second.look_up(row, lookup.encode + (size_t{row} * 16));
      }
    }
    store(output + done, first.result);
    store(output + done + kWidth, second.result);
    const uint64_t faults =
        encode_misses(lookup, block, output + done, first.misses() | (second.misses() << kWidth));
    if (faults != 0) return done + std::countr_zero(faults);
  }
  return done + portable::encode_single_byte(lookup, input.subspan(done), output + done);
}

}  // namespace iconv_native::simd::shuffle

#endif
