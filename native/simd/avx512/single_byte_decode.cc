// The low and the high bytes of 64 units are looked up apart, and then paired.
#include <algorithm>

#include "simd/avx512/kernels.h"
#include "simd/avx512/vector.h"

#ifdef ICONV_X64

namespace iconv_native::simd::avx512 {
namespace {

// Returns the lanes that have no character.
template <bool kKeepsAscii>
ICONV_AVX512_INLINE uint64_t decode_block(const SingleByteLookup& lookup, const uint8_t* input,
                                          size_t count, char16_t* __restrict output) {
  const Vector block = load_bytes(input, count);
  const uint64_t upper_half = _mm512_movepi8_mask(block);
  Vector low = kKeepsAscii ? block : look_up(lookup.low_bytes.data(), block);
  Vector high = kKeepsAscii ? _mm512_setzero_si512() : look_up(lookup.high_bytes.data(), block);
  low = _mm512_mask_mov_epi8(low, upper_half, look_up(lookup.low_bytes.data() + 128, block));
  high = _mm512_mask_mov_epi8(high, upper_half, look_up(lookup.high_bytes.data() + 128, block));
  store_units(output, count, count, join_bytes<0>(low, high), join_bytes<32>(low, high));
  return _mm512_mask_cmpeq_epi8_mask(_mm512_cmpeq_epi8_mask(high, bytes(0xFF)), low, bytes(0xFD));
}

template <bool kKeepsAscii>
ICONV_AVX512 size_t decode(const SingleByteLookup& lookup, Bytes input, char16_t* output) {
  size_t done = 0;
  for (; input.size() - done >= 64; done += 64) {
    const uint64_t faults =
        decode_block<kKeepsAscii>(lookup, input.data() + done, 64, output + done);
    if (faults != 0) return done + std::countr_zero(faults);
  }
  const size_t left = input.size() - done;
  const uint64_t faults =
      decode_block<kKeepsAscii>(lookup, input.data() + done, left, output + done);
  return done + std::min<size_t>(left, std::countr_zero(faults));
}

}  // namespace

size_t decode_single_byte(const SingleByteLookup& lookup, Bytes input, char16_t* output) {
  return lookup.keeps_ascii ? decode<true>(lookup, input, output)
                            : decode<false>(lookup, input, output);
}

}  // namespace iconv_native::simd::avx512

#endif
