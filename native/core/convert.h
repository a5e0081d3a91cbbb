#pragma once

#include "core/codec.h"

namespace iconv_native {

struct Route {
  const Codec* source;
  Policy source_policy;
  const Codec* target;
  Policy target_policy;
};

// Bytes to bytes, through a block of UTF-16 that stays in the cache. `read` counts source bytes,
// whichever side stopped.
Report convert(const Route& route, Bytes input, ByteTarget output);

}  // namespace iconv_native
