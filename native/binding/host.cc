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

bool keep_addon_loaded() {
  static const char kInsideAddon = 0;
#ifdef _WIN32
  HMODULE module = nullptr;
  return GetModuleHandleExA(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                            &kInsideAddon, &module) != 0;
#else
  // This reference is never given back.
  Dl_info addon{};
  return dladdr(&kInsideAddon, &addon) != 0 &&
         dlopen(addon.dli_fname, RTLD_LAZY | RTLD_NOLOAD) != nullptr;
#endif
}

}  // namespace iconv_native::binding
