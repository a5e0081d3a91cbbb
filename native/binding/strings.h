// Making the string costs more than decoding it, unless the engine can use our memory as it is.
#pragma once

#include <napi.h>

#include "binding/result_memory.h"

namespace iconv_native::binding {

// V8 copies anything smaller into its young generation, quickly, where it dies cheaply. Anything
// larger would get fresh pages of its own, and a fault for each.
inline constexpr size_t kSmallestExternalString = size_t{127} * 1024;

// Both throw, and return an empty value, on failure.
Napi::Value copy_string(Napi::Env env, const void* data, size_t length, bool is_latin1);
Napi::Value adopt_string(Napi::Env env, ResultMemory storage, size_t length, bool is_latin1);

}  // namespace iconv_native::binding
