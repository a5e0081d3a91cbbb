#pragma once

namespace iconv_native::binding {

using HostFunction = void (*)();

// A function that the running executable exports, or null.
HostFunction find_host_symbol(const char* name);

// Node unloads an addon with the last worker that used it, and only then has V8 release that
// worker's external strings, by calling into it. Returns whether the addon is now sure to stay.
bool keep_addon_loaded();

}  // namespace iconv_native::binding
