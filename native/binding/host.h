#pragma once

#include <cstddef>

namespace iconv_native::binding {

using HostFunction = void (*)();

// A function that the running executable exports, or null.
HostFunction find_host_symbol(const char* name);

// Node unloads an addon with the last worker that used it, and only then has V8 release that
// worker's external strings, by calling into it. Returns whether the addon is now sure to stay.
bool keep_addon_loaded();

// Says that memory is about to be filled. If it is fresh, a fault for each page would cost more
// than the conversion, and huge pages or one request for all of them cost far less.
void expect_to_fill(void* data, size_t size);

// glibc maps fresh pages for every large block, until it has seen one of that size freed. Blocks
// that are shrunk before they are freed never show it their size, so this does.
void expect_to_allocate(size_t size);

}  // namespace iconv_native::binding
