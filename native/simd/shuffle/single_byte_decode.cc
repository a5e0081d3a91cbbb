// The low and the high bytes of the units are looked up apart, half of the table at a time, and
// then paired.
#include <bit>

#include "simd/portable/tables.h"
#include "simd/shuffle/kernels.h"

#ifdef ICONV_SHUFFLE

namespace iconv_native::simd::shuffle {
namespace {

template <bool kKeepsAscii>
ICONV_VECTOR_INLINE size_t decode(const SingleByteLookup& lookup, Bytes input, char16_t* output) {
  const Table128 lower_low(lookup.low_bytes.data());
  const Table128 lower_high(lookup.high_bytes.data());
  const Table128 upper_low(lookup.low_bytes.data() + 128);
  const Table128 upper_high(lookup.high_bytes.data() + 128);

  size_t done = 0;
  for (; input.size() - done >= kWidth; done += kWidth) {
    const Vector block = load(input.data() + done);
    Vector low =
        kKeepsAscii ? without(block, less_signed_bytes(block, bytes(0))) : lower_low.look_up(block);
    Vector high = kKeepsAscii ? bytes(0) : lower_high.look_up(block);
    if (any_top_bit(block)) {
      const Vector indexes = differing(block, bytes(0x80));
      low = either(low, upper_low.look_up(indexes));
      high = either(high, upper_high.look_up(indexes));
    }
    store(output + done, interleave_bytes(low, high));
    const Vector faults = both(equal_bytes(low, bytes(0xFD)), equal_bytes(high, bytes(0xFF)));
    if (any_top_bit(faults)) return done + std::countr_zero(top_bits(faults));
  }
  return done + portable::decode_single_byte(lookup, input.subspan(done), output + done);
}

}  // namespace

ICONV_VECTOR size_t decode_single_byte(const SingleByteLookup& lookup, Bytes input,
                                       char16_t* output) {
  return lookup.keeps_ascii ? decode<true>(lookup, input, output)
                            : decode<false>(lookup, input, output);
}

}  // namespace iconv_native::simd::shuffle

#endif
