#include "simd/shuffle/kernels.h"
#include "simd/shuffle/utf8_block.h"
#include "simd/utf8_boundary.h"

#ifdef ICONV_SHUFFLE

namespace iconv_native::simd::shuffle {

ICONV_VECTOR size_t survey_utf8(Bytes input, Tally& tally) {
  size_t read = 0;
  size_t continuations = 0;
  size_t astral = 0;
  Vector previous = bytes(0);
  for (; input.size() - read >= kWidth; read += kWidth) {
    const Vector block = load(input.data() + read);
    if (!is_ascii_after_ascii(previous, block)) {
      const Utf8Block found = examine(previous, block);
      if (any_top_bit(found.faults)) break;
      continuations += count_bits(top_bits(found.continuations));
      astral += count_bits(top_bits(at_least(block, 0xF0)));
    }
    previous = block;
  }
  return finish_survey(input.first(read), read - continuations, astral, tally);
}

}  // namespace iconv_native::simd::shuffle

#endif
