#include <algorithm>

#include "simd/avx512/kernels.h"
#include "simd/avx512/utf8_block.h"
#include "simd/utf8_boundary.h"

#ifdef ICONV_X64

namespace iconv_native::simd::avx512 {
namespace {

ICONV_AVX512 size_t survey(Bytes input, Tally& tally) {
  size_t read = 0;
  size_t starts = 0;
  size_t astral = 0;
  Vector previous = _mm512_setzero_si512();
  while (read < input.size()) {
    const size_t count = std::min<size_t>(64, input.size() - read);
    const Vector block = load_bytes(input.data() + read, count);
    if (is_ascii_after_ascii(previous, block)) {
      starts += count;
    } else {
      const Utf8Block found = examine(previous, block);
      if (found.faults != 0) break;
      starts += count - count_lanes(found.continuations);
      astral += count_lanes(_mm512_cmpge_epu8_mask(block, bytes(0xF0)));
    }
    read += count;
    previous = block;
  }
  return finish_survey(input.first(read), starts, astral, tally);
}

}  // namespace

size_t survey_utf8(Bytes input, Tally& tally) { return survey(input, tally); }

}  // namespace iconv_native::simd::avx512

#endif
