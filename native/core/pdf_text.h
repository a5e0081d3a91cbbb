// Text strings: ISO 32000-2, section 7.9.2.2.
#pragma once

#include "core/codec.h"

namespace iconv_native {

// Decodes by the BOM, or else with `pdf_doc`. Drops the BOM and language escapes, and writes U+FFFD
// for each fault. A unit of output for each byte of input is always enough.
Report decode_pdf_text(const Codec& pdf_doc, Bytes input, UnitTarget output);

}  // namespace iconv_native
