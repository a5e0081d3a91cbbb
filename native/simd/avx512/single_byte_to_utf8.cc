// The first and the last byte of 64 characters are looked up apart and paired, and ASCII then loses
// its first.
#include "simd/avx512/kernels.h"
#include "simd/avx512/vector.h"
#include "simd/to_utf8_block.h"

#ifdef ICONV_X64

namespace iconv_native::simd::avx512 {
namespace {

ICONV_AVX512_INLINE size_t store_pairs(uint8_t* output, Vector pairs) {
  return store_without_gaps(output, pairs, 0xAAAAAAAAAAAAAAAA, ~uint64_t{0});
}

template <bool kKeepsAscii>
ICONV_AVX512_INLINE Progress convert_block(const SingleByteLookup& lookup, const uint8_t* input,
                                           uint8_t* output) {
  const Utf8Lookup& tables = lookup.utf8;
  const Vector block = load(input);
  const uint64_t upper_half = _mm512_movepi8_mask(block);
  Vector firsts = kKeepsAscii ? _mm512_setzero_si512() : look_up(tables.firsts.data(), block);
  Vector lasts = kKeepsAscii ? block : look_up(tables.lasts.data(), block);
  firsts = _mm512_mask_mov_epi8(firsts, upper_half, look_up(tables.firsts.data() + 128, block));
  lasts = _mm512_mask_mov_epi8(lasts, upper_half, look_up(tables.lasts.data() + 128, block));
  const size_t half = store_pairs(output, join_bytes<0>(firsts, lasts));
  store_pairs(output + half, join_bytes<32>(firsts, lasts));

  const uint64_t long_lanes = _mm512_movepi8_mask(firsts);
  const uint64_t misses = _mm512_cmpeq_epi8_mask(firsts, bytes(Utf8Lookup::kMiss));
  if (misses == 0) return {64, 64 + count_lanes(long_lanes)};
  return end_at_miss(lookup, input, output, long_lanes, misses);
}

template <bool kKeepsAscii>
ICONV_AVX512 Progress convert(const SingleByteLookup& lookup, Bytes input, ByteTarget output) {
  size_t read = 0;
  size_t written = 0;
  while (input.size() - read >= 64 && output.size() - written >= room_for_utf8(64)) {
    const Progress block =
        convert_block<kKeepsAscii>(lookup, input.data() + read, output.data() + written);
    if (block.read == 0) break;
    read += block.read;
    written += block.written;
  }
  return {read, written};
}

}  // namespace

Progress single_byte_to_utf8(const SingleByteLookup& lookup, Bytes input, ByteTarget output) {
  return lookup.keeps_ascii ? convert<true>(lookup, input, output)
                            : convert<false>(lookup, input, output);
}

}  // namespace iconv_native::simd::avx512

#endif
