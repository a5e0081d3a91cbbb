#include "binding/host.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
#else
#include <dlfcn.h>
#include <sys/mman.h>
#include <unistd.h>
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
#ifdef __linux__
  constexpr size_t kSmallestAdvised = size_t{128} << 10;
  // Smaller blocks lie among others in the allocator's heap, which advice would cut into pieces.
  constexpr size_t kSmallestInHugePages = size_t{8} << 20;
  // MADV_POPULATE_WRITE, which old headers lack and old kernels refuse.
  constexpr int kPopulate = 23;
  if (size < kSmallestAdvised) return;

  static const auto page = static_cast<size_t>(sysconf(_SC_PAGESIZE));
  const size_t skipped = -reinterpret_cast<uintptr_t>(data) % page;
  char* start = static_cast<char*>(data) + skipped;
  const size_t length = (size - skipped) / page * page;
  unsigned char residency = 0;
  if (size >= kSmallestInHugePages) {
    madvise(start, length, MADV_HUGEPAGE);
  } else if (mincore(start + length - page, page, &residency) == 0 && (residency & 1) == 0) {
    madvise(start, length, kPopulate);
  }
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
