// A batch of units is looked up, and shuffles then drop the empty half of each one-byte code.
#include <algorithm>
#include <array>
#include <bit>

#include "simd/multi_byte_batch.h"
#include "simd/portable/ascii.h"
#include "simd/portable/tables.h"
#include "simd/shuffle/kernels.h"
#include "simd/shuffle/packing.h"

#ifdef ICONV_SHUFFLE

namespace iconv_native::simd::shuffle {
namespace {

// Takes the codes before the first that is not plain. `count` is a multiple of the width.
ICONV_VECTOR_INLINE Progress store_codes(const char16_t* codes, size_t count, uint8_t* output) {
  size_t written = 0;
  for (size_t read = 0; read < count; read += kWidth) {
    const Vector first = load(codes + read);
    const Vector second = load(codes + read + (kWidth / 2));
    const Vector first_bytes = narrow(both(first, units(0xFF)), both(second, units(0xFF)));
    const uint32_t doubles = ~top_bits(equal_bytes(first_bytes, bytes(0))) & kAllLanes;
    const size_t half = store_one_or_two(output + written, first, doubles);
    store_one_or_two(output + written + half, second, doubles >> (kWidth / 2));

    // No code starts with FF, and if one did, the core would write it.
    const uint32_t marks = top_bits(equal_bytes(first_bytes, bytes(0xFF)));
    if (marks != 0) {
      const size_t plain = std::countr_zero(marks);
      return {read + plain, written + plain + count_bits(doubles & ((1U << plain) - 1))};
    }
    written += kWidth + count_bits(doubles);
  }
  return {count, written};
}

}  // namespace

ICONV_VECTOR Progress encode_multi_byte(const MultiByteLookup& lookup, Units input,
                                        ByteTarget output) {
  std::array<char16_t, kBatchSize / 2> codes;
  size_t read = 0;
  size_t written = 0;
  for (;;) {
    if (lookup.keeps_ascii) {
      const size_t ascii = portable::copy_ascii(input.subspan(read), output.subspan(written));
      read += ascii;
      written += ascii;
    }
    const size_t count =
        std::min({codes.size(), input.size() - read, (output.size() - written) / 2}) / kWidth *
        kWidth;
    if (count == 0) break;

    look_up_all(lookup.plain->codes, input.data() + read, count, codes.data());
    const Progress batch = store_codes(codes.data(), count, output.data() + written);
    read += batch.read;
    written += batch.written;
    if (batch.read < count) return {read, written};
  }
  const Progress tail =
      portable::encode_multi_byte(lookup, input.subspan(read), output.subspan(written));
  return {read + tail.read, written + tail.written};
}

}  // namespace iconv_native::simd::shuffle

#endif
