// The vocabulary of the Unicode Standard, section 3.9.
#pragma once

#include <cstddef>
#include <cstdint>

namespace iconv_native {

inline constexpr char32_t kMaxCodePoint = 0x10FFFF;

constexpr bool is_ascii(char32_t value) { return value < 0x80; }
constexpr bool is_astral(char32_t code_point) { return code_point > 0xFFFF; }
constexpr bool is_surrogate(char32_t value) { return (value & ~0x7FFU) == 0xD800; }
constexpr bool is_lead_surrogate(char32_t value) { return (value & ~0x3FFU) == 0xD800; }
constexpr bool is_trail_surrogate(char32_t value) { return (value & ~0x3FFU) == 0xDC00; }
constexpr bool is_continuation(uint8_t byte) { return (byte & 0xC0) == 0x80; }

constexpr char32_t join_surrogates(char32_t lead, char32_t trail) {
  return 0x10000 + ((lead - 0xD800) << 10) + (trail - 0xDC00);
}

// The one or two UTF-16 units of a code point, the first in the low half.
constexpr uint32_t pack_utf16(char32_t code_point) {
  if (!is_astral(code_point)) return code_point;
  return (0xD7C0 + (code_point >> 10)) | ((0xDC00 | (code_point & 0x3FF)) << 16);
}

constexpr uint32_t utf8_length_of(char32_t code_point) {
  if (code_point < 0x80) return 1;
  if (code_point < 0x800) return 2;
  return is_astral(code_point) ? 4 : 3;
}

// The bytes of a code point in UTF-8, the first in the lowest bits.
constexpr uint32_t pack_utf8(char32_t code_point) {
  const uint32_t length = utf8_length_of(code_point);
  if (length == 1) return code_point;
  uint32_t bytes = 0;
  for (uint32_t i = 1; i < length; ++i, code_point >>= 6) {
    bytes = (bytes << 8) | 0x80 | (code_point & 0x3F);
  }
  return (bytes << 8) | ((0xF00U >> length) & 0xFF) | code_point;
}

// The length that a UTF-8 lead byte announces.
constexpr uint32_t utf8_sequence_length(uint8_t lead) {
  if (lead < 0xC0) return 1;
  if (lead < 0xE0) return 2;
  return lead < 0xF0 ? 3 : 4;
}

// What may follow a lead byte, from table 3-7. Empty for bytes that never lead.
struct SecondByteRange {
  uint8_t lowest;
  uint8_t highest;
};

constexpr SecondByteRange second_byte_range(uint8_t lead) {
  if (lead < 0xC2 || lead > 0xF4) return {0xFF, 0x00};
  if (lead == 0xE0) return {0xA0, 0xBF};
  if (lead == 0xED) return {0x80, 0x9F};
  if (lead == 0xF0) return {0x90, 0xBF};
  if (lead == 0xF4) return {0x80, 0x8F};
  return {0x80, 0xBF};
}

}  // namespace iconv_native
