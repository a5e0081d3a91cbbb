// Only what is not ASCII is looked up. Its indexes are packed together, and the results are then
// spread back among the ASCII.
//
//   bytes     41    B0 A1   B0 41   42
//   indexes         B0A1    B041
//   units     0041  554A    7646    0042
#include <algorithm>
#include <array>

#include "simd/avx512/kernels.h"
#include "simd/avx512/vector.h"
#include "simd/multi_byte_batch.h"

#ifdef ICONV_X64

namespace iconv_native::simd::avx512 {
namespace {

struct Block {
  // The first byte of each character, packed.
  Vector first_bytes;
  // The lanes in which characters start, and the characters that are looked up.
  uint64_t starts;
  uint64_t looked_up;
};

struct Batch {
  std::array<Block, kBatchSize / 64> blocks;
  std::array<char16_t, kBatchSize + 64> indexes;
  size_t index_count;
  // 1 if the last character ends past the batch.
  uint64_t carried_trail;
};

ICONV_AVX512_INLINE Vector repeated(const std::array<uint8_t, 16>& table) {
  return _mm512_broadcast_i32x4(_mm_loadu_si128(reinterpret_cast<const __m128i*>(table.data())));
}

ICONV_AVX512_INLINE uint64_t may_lead(const MultiByteLookup& lookup, Vector block) {
  // These permutes take six bits of each index, and the tables repeat every sixteen.
  return _mm512_test_epi8_mask(
      _mm512_permutexvar_epi8(block, repeated(lookup.lead_bits)),
      _mm512_permutexvar_epi8(_mm512_srli_epi16(block, 4), repeated(kBitOfRow)));
}

// A lead at the very end is paired with a zero, which is never plain.
ICONV_AVX512_INLINE void index_block(const MultiByteLookup& lookup, Bytes rest, size_t count,
                                     Block& found, Batch& batch) {
  const Vector block = load_bytes(rest.data(), count);
  const Vector next = load_bytes(rest.data() + 1, std::min(count, rest.size() - 1));
  const uint64_t leads = true_leads(may_lead(lookup, block) & ~batch.carried_trail);
  const uint64_t starts = first_lanes(count) & ~((leads << 1) | batch.carried_trail);
  const uint64_t wanted = lookup.keeps_ascii ? starts & _mm512_movepi8_mask(block) : starts;
  batch.carried_trail = (leads >> (count - 1)) & 1;
  found = {compress_bytes(starts, block), starts, _pext_u64(wanted, starts)};

  const Vector low = compress_bytes(wanted, _mm512_mask_mov_epi8(block, leads, next));
  const Vector high = compress_bytes(wanted, _mm512_maskz_mov_epi8(leads, block));
  store_units(batch.indexes.data() + batch.index_count, 64, 64, join_bytes<0>(low, high),
              join_bytes<32>(low, high));
  batch.index_count += count_lanes(wanted);
}

// Returns the characters that are not plain.
ICONV_AVX512_INLINE uint64_t finish_block(const Block& block, const char16_t* results,
                                          UnitTarget output) {
  const auto lower = static_cast<__mmask32>(block.looked_up);
  const auto upper = static_cast<__mmask32>(block.looked_up >> 32);
  const Vector first = _mm512_mask_expand_epi16(widen<0>(block.first_bytes), lower, load(results));
  const Vector second = _mm512_mask_expand_epi16(widen<1>(block.first_bytes), upper,
                                                 load(results + count_lanes(lower)));
  store_units(output.data(), output.size(), count_lanes(block.starts), first, second);
  return _mm512_kunpackd(_mm512_cmpeq_epi16_mask(second, units(kNotPlain)),
                         _mm512_cmpeq_epi16_mask(first, units(kNotPlain)));
}

ICONV_AVX512 Progress decode(const MultiByteLookup& lookup, Bytes input, UnitTarget output) {
  Batch batch;
  size_t read = 0;
  size_t written = 0;
  for (;;) {
    const size_t size = std::min({kBatchSize, input.size() - read, output.size() - written});
    if (size == 0) return {read, written};

    batch.index_count = 0;
    batch.carried_trail = 0;
    for (size_t start = 0; start < size; start += 64) {
      index_block(lookup, input.subspan(read + start), std::min<size_t>(64, size - start),
                  batch.blocks[start / 64], batch);
    }
    _mm_storeu_si128(reinterpret_cast<__m128i*>(&batch.indexes[batch.index_count]),
                     _mm_setzero_si128());
    look_up_all(lookup.plain->units, batch.indexes.data(), batch.index_count, batch.indexes.data());

    const char16_t* results = batch.indexes.data();
    for (size_t start = 0; start < size; start += 64) {
      const Block& block = batch.blocks[start / 64];
      const uint64_t marks = finish_block(block, results, output.subspan(written));
      if (marks != 0) {
        return {read + start + std::countr_zero(_pdep_u64(marks, block.starts)),
                written + std::countr_zero(marks)};
      }
      results += count_lanes(block.looked_up);
      written += count_lanes(block.starts);
    }
    read = std::min<size_t>(input.size(), read + size + batch.carried_trail);
  }
}

}  // namespace

Progress decode_multi_byte(const MultiByteLookup& lookup, Bytes input, UnitTarget output) {
  return decode(lookup, input, output);
}

}  // namespace iconv_native::simd::avx512

#endif
