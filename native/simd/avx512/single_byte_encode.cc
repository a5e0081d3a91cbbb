// A code page draws on a handful of pages of 128 units. For each of those, 64 units are looked up
// in its part of the encoding table, and the ones that lie in it take the result.
//
//   unit  pppppppp piiiiiii    p: the page, saturated to a byte    i: the index in it
#include <algorithm>

#include "simd/avx512/kernels.h"
#include "simd/avx512/vector.h"
#include "simd/single_byte_misses.h"

#ifdef ICONV_X64

namespace iconv_native::simd::avx512 {
namespace {

// Returns lanes of which the lowest is unmappable, or 0.
ICONV_AVX512_INLINE uint64_t encode_block(const SingleByteLookup& lookup, const char16_t* input,
                                          size_t count, uint8_t* __restrict output) {
  static constexpr ByteTable kLowBytes = make_table([](uint32_t i) { return i * 2; });
  const Vector first = load_units(input, std::min<size_t>(count, 32));
  const Vector second = count > 32 ? load_units(input + 32, count - 32) : _mm512_setzero_si512();
  const Vector indexes = _mm512_permutex2var_epi8(first, load(kLowBytes.data()), second);
  const Vector pages = _mm512_permutex2var_epi8(
      _mm512_min_epu16(_mm512_srli_epi16(first, 7), units(255)), load(kLowBytes.data()),
      _mm512_min_epu16(_mm512_srli_epi16(second, 7), units(255)));

  uint64_t wanted = first_lanes(count);
  if (lookup.keeps_ascii) wanted = _mm512_test_epi8_mask(pages, pages);
  Vector result = _mm512_maskz_mov_epi8(~wanted, indexes);
  for (size_t i = 0; i < lookup.pages.count; ++i) {
    const uint8_t page = lookup.pages.keys[i];
    result = _mm512_mask_mov_epi8(result, _mm512_cmpeq_epi8_mask(pages, bytes(page)),
                                  look_up(lookup.encode + (size_t{page} * 128), indexes));
  }
  store_bytes(output, count, count, result);
  return encode_misses(lookup, input, output, _mm512_mask_testn_epi8_mask(wanted, result, result));
}

ICONV_AVX512 size_t encode(const SingleByteLookup& lookup, Units input, uint8_t* output) {
  size_t done = 0;
  for (; input.size() - done >= 64; done += 64) {
    const uint64_t faults = encode_block(lookup, input.data() + done, 64, output + done);
    if (faults != 0) return done + std::countr_zero(faults);
  }
  const size_t left = input.size() - done;
  const uint64_t faults = encode_block(lookup, input.data() + done, left, output + done);
  return done + std::min<size_t>(left, std::countr_zero(faults));
}

}  // namespace

size_t encode_single_byte(const SingleByteLookup& lookup, Units input, uint8_t* output) {
  return encode(lookup, input, output);
}

}  // namespace iconv_native::simd::avx512

#endif
