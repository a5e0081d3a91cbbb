// Only what is not ASCII is looked up. The codes are spread back among the ASCII, and the empty
// half of each one-byte code is dropped.
//
//   units   0041   554A   0042
//   codes   00 41  B0 A1  00 42
//   bytes      41  B0 A1     42
#include <algorithm>
#include <array>

#include "simd/avx512/kernels.h"
#include "simd/avx512/vector.h"
#include "simd/multi_byte_batch.h"

#ifdef ICONV_X64

namespace iconv_native::simd::avx512 {
namespace {

constexpr uint64_t kLastBytes = 0xAAAAAAAAAAAAAAAA;

struct Block {
  Vector units;
  uint32_t looked_up;
};

// Takes the first `count` units, as far as they are plain.
ICONV_AVX512_INLINE Progress finish_block(const Block& block, const char16_t* results, size_t count,
                                          ByteTarget output) {
  const Vector codes =
      _mm512_mask_expand_epi16(_mm512_slli_epi16(block.units, 8), block.looked_up, load(results));
  const uint32_t marks = _mm512_cmpeq_epi16_mask(codes, units(kNotPlain));
  if (marks != 0) count = std::countr_zero(marks);

  const uint64_t kept = (_mm512_test_epi8_mask(codes, codes) | kLastBytes) & first_lanes(count * 2);
  store_bytes(output.data(), output.size(), count_lanes(kept), compress_bytes(kept, codes));
  return {count, count_lanes(kept)};
}

ICONV_AVX512 Progress encode(const MultiByteLookup& lookup, Units input, ByteTarget output) {
  std::array<Block, kBatchSize / 32> blocks;
  std::array<char16_t, kBatchSize + 32> indexes;
  const Vector least_looked_up = units(lookup.keeps_ascii ? 0x80 : 0);
  size_t read = 0;
  size_t written = 0;
  for (;;) {
    const size_t size = std::min({kBatchSize, input.size() - read, (output.size() - written) / 2});
    if (size == 0) return {read, written};

    size_t index_count = 0;
    for (size_t start = 0; start < size; start += 32) {
      const Vector block =
          load_units(input.data() + read + start, std::min<size_t>(32, size - start));
      const uint32_t wanted = _mm512_cmpge_epu16_mask(block, least_looked_up);
      blocks[start / 32] = {block, wanted};
      _mm512_storeu_si512(&indexes[index_count], _mm512_mask_compress_epi16(block, wanted, block));
      index_count += count_lanes(wanted);
    }
    _mm_storeu_si128(reinterpret_cast<__m128i*>(&indexes[index_count]), _mm_setzero_si128());
    look_up_all(lookup.plain->codes, indexes.data(), index_count, indexes.data());

    const char16_t* results = indexes.data();
    for (size_t start = 0; start < size; start += 32) {
      const size_t count = std::min<size_t>(32, size - start);
      const Progress block =
          finish_block(blocks[start / 32], results, count, output.subspan(written));
      read += block.read;
      written += block.written;
      if (block.read < count) return {read, written};
      results += count_lanes(blocks[start / 32].looked_up);
    }
  }
}

}  // namespace

Progress encode_multi_byte(const MultiByteLookup& lookup, Units input, ByteTarget output) {
  return encode(lookup, input, output);
}

}  // namespace iconv_native::simd::avx512

#endif
