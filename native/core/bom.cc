#include "core/bom.h"

#include <algorithm>
#include <array>

namespace iconv_native {
namespace {

struct Signature {
  Bom bom;
  size_t length;
  std::array<uint8_t, 4> bytes;
};

// Longest first, since UTF-16LE's is the start of UTF-32LE's.
constexpr std::array<Signature, 5> kSignatures{{
    {Bom::kUtf32le, 4, {0xFF, 0xFE, 0x00, 0x00}},
    {Bom::kUtf32be, 4, {0x00, 0x00, 0xFE, 0xFF}},
    {Bom::kUtf8, 3, {0xEF, 0xBB, 0xBF}},
    {Bom::kUtf16le, 2, {0xFF, 0xFE}},
    {Bom::kUtf16be, 2, {0xFE, 0xFF}},
}};

}  // namespace

Bom detect_bom(Bytes input) {
  for (const auto& [bom, length, bytes] : kSignatures) {
    if (input.size() >= length && std::equal(bytes.data(), bytes.data() + length, input.data())) {
      return bom;
    }
  }
  return Bom::kNone;
}

Bytes strip_bom(Bytes input, Bom bom) {
  const auto signature = std::ranges::find(kSignatures, bom, &Signature::bom);
  return signature == kSignatures.end() ? input : input.subspan(signature->length);
}

}  // namespace iconv_native
