#include "core/pdf_text.h"

#include <algorithm>

#include "core/bom.h"

namespace iconv_native {
namespace {

constexpr char16_t kEscape = 0x1B;

constexpr bool is_letter(uint32_t byte) { return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z'; }

// An escape is ESC, two letters of language, perhaps two of country, and ESC. The letters are
// single bytes in every form, so UTF-16 has two to a unit. Returns 0 if `text` does not start with
// one.
size_t language_escape_length(Units text, size_t letters_per_unit) {
  size_t length = 1;
  for (; length < text.size() && (length - 1) * letters_per_unit < 4; ++length) {
    const char16_t unit = text[length];
    const bool has_letters =
        letters_per_unit == 1 ? is_letter(unit) : is_letter(unit >> 8) && is_letter(unit & 0xFF);
    if (!has_letters) break;
  }
  const size_t letters = (length - 1) * letters_per_unit;
  const bool is_closed = length < text.size() && text[length] == kEscape;
  return is_closed && (letters == 2 || letters == 4) ? length + 1 : 0;
}

size_t drop_language_escapes(UnitTarget text, size_t letters_per_unit) {
  size_t kept = std::ranges::find(text, kEscape) - text.begin();
  for (size_t read = kept; read < text.size();) {
    const size_t escape =
        text[read] == kEscape ? language_escape_length(text.subspan(read), letters_per_unit) : 0;
    if (escape == 0) text[kept++] = text[read++];
    read += escape;
  }
  return kept;
}

}  // namespace

Report decode_pdf_text(const Codec& pdf_doc, Bytes input, UnitTarget output) {
  constexpr Policy kPolicy{Action::kReplace, true};
  // PDF has no UTF-32, and three bytes are too few to be taken for it.
  const Bom bom = detect_bom(input.first(std::min<size_t>(input.size(), 3)));
  if (bom == Bom::kNone) return decode(pdf_doc, input, output, kPolicy);

  Description form;
  form.family = bom == Bom::kUtf8 ? Family::kUtf8 : Family::kUtf16;
  form.big_endian = bom == Bom::kUtf16be;
  Report report = decode(Codec(form, *pdf_doc.kernels), strip_bom(input, bom), output, kPolicy);
  report.read += input.size() - strip_bom(input, bom).size();
  report.written = drop_language_escapes(output.first(report.written), bom == Bom::kUtf8 ? 1 : 2);
  return report;
}

}  // namespace iconv_native
