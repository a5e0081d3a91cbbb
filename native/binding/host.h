#pragma once

namespace iconv_native::binding {

using HostFunction = void (*)();

// A function that the running executable exports, or null.
HostFunction find_host_symbol(const char* name);

}  // namespace iconv_native::binding
