#pragma once

#include "core/contract.h"

namespace iconv_native {

enum class Bom : uint8_t { kNone, kUtf8, kUtf16le, kUtf16be, kUtf32le, kUtf32be };

// FF FE 00 00 is UTF-32LE.
Bom detect_bom(Bytes input);

// `input` must start with `bom`.
Bytes strip_bom(Bytes input, Bom bom);

}  // namespace iconv_native
