// Table look-ups, one character at a time. The only branch that depends on the text is for trouble,
// so switching between ASCII and the rest costs nothing.
#pragma once

#include <algorithm>

#include "core/byte_order.h"
#include "simd/kernels.h"
#include "simd/portable/ascii.h"

namespace iconv_native::simd::portable {

// After this many characters it is worth asking again whether a run of ASCII has begun.
inline constexpr size_t kLookUpStretch = 128;

ICONV_INLINE size_t decode_single_byte(const SingleByteLookup& lookup, Bytes input,
                                       char16_t* output) {
  const char16_t* table = lookup.decode;
  size_t done = 0;
  for (; done < input.size(); ++done) {
    const char16_t unit = table[input[done]];
    if (unit == kReplacementCharacter) break;
    output[done] = unit;
  }
  return done;
}

ICONV_INLINE size_t encode_single_byte(const SingleByteLookup& lookup, Units input,
                                       uint8_t* output) {
  const uint8_t* table = lookup.encode;
  size_t done = 0;
  for (; done < input.size(); ++done) {
    const char16_t unit = input[done];
    const uint8_t byte = table[unit];
    if (byte == 0 && unit != 0) break;
    output[done] = byte;
  }
  return done;
}

ICONV_INLINE Progress decode_multi_byte(const MultiByteLookup& lookup, Bytes input,
                                        UnitTarget output) {
  const uint32_t* table = lookup.decode;
  size_t read = 0;
  size_t written = 0;
  while (read + 1 < input.size() && written < output.size()) {
    const uint32_t first = input[read];
    const uint32_t is_pair = table[first] > 0xFFFF ? 1 : 0;
    const uint32_t entry = table[is_pair != 0 ? (first << 8) | input[read + 1] : first];
    if (entry > 0xFFFF || (is_pair != 0 && mark_of(table[first]) != Mark::kLink)) break;
    output[written++] = static_cast<char16_t>(entry);
    read += 1 + is_pair;
  }
  return {read, written};
}

ICONV_INLINE Progress encode_multi_byte(const MultiByteLookup& lookup, Units input,
                                        ByteTarget output) {
  const uint32_t* table = lookup.encode;
  size_t read = 0;
  size_t written = 0;
  for (;;) {
    if (lookup.keeps_ascii) {
      const size_t count = copy_ascii(input.subspan(read), output.subspan(written));
      read += count;
      written += count;
    }
    const size_t end =
        read + std::min({kLookUpStretch, input.size() - read, (output.size() - written) / 2});
    if (end == read) return {read, written};
    for (; read < end; ++read) {
      const uint32_t code = table[input[read]];
      if (code > 0xFFFF) return {read, written};
      store_unit(output.data() + written, static_cast<uint16_t>(code));
      written += code > 0xFF ? 2 : 1;
    }
  }
}

}  // namespace iconv_native::simd::portable
