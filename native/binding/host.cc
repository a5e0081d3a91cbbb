#include "binding/host.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <dlfcn.h>
#include <sys/mman.h>
#endif

#include <atomic>
#include <cstdint>
#include <cstdlib>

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

void expect_to_fill([[maybe_unused]] void* data, [[maybe_unused]] size_t size) {
#ifdef MADV_HUGEPAGE
  // Smaller blocks mostly come from memory that the allocator has used before.
  constexpr size_t kSmallestAdvised = size_t{8} << 20;
  constexpr size_t kAlignment = size_t{64} << 10;
  if (size < kSmallestAdvised) return;
  const size_t skipped = -reinterpret_cast<uintptr_t>(data) % kAlignment;
  madvise(static_cast<char*>(data) + skipped, (size - skipped) / kAlignment * kAlignment,
          MADV_HUGEPAGE);
#endif
}

void expect_to_allocate([[maybe_unused]] size_t size) {
#ifdef __GLIBC__
  constexpr size_t kLargestReused = size_t{32} << 20;
  static std::atomic<size_t> largest_shown{0};
  if (size > kLargestReused || size <= largest_shown) return;
  largest_shown = size;
  void* volatile block = std::malloc(size);
  std::free(block);
#endif
}

}  // namespace iconv_native::binding
