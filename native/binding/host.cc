#include "binding/host.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <dlfcn.h>
#endif

namespace iconv_native::binding {

HostFunction find_host_symbol(const char* name) {
#ifdef _WIN32
  return reinterpret_cast<HostFunction>(GetProcAddress(GetModuleHandleW(nullptr), name));
#else
  return reinterpret_cast<HostFunction>(dlsym(RTLD_DEFAULT, name));
#endif
}

}  // namespace iconv_native::binding
