// The bits are those of the Intel SDM: volume 2, CPUID, and volume 1, chapter 13.
#include "simd/cpu.h"

#include <array>
#include <cstdint>

#include "simd/kernels.h"

#if defined(ICONV_X64) && defined(_MSC_VER)
#include <immintrin.h>
#include <intrin.h>
#elif defined(ICONV_X64)
#include <cpuid.h>
#endif

namespace iconv_native::simd {

#ifdef ICONV_X64
namespace {

struct Registers {
  uint32_t eax, ebx, ecx, edx;
};

#ifdef _MSC_VER
Registers cpuid(int leaf) {
  std::array<int, 4> values{};
  __cpuidex(values.data(), leaf, 0);
  return {static_cast<uint32_t>(values[0]), static_cast<uint32_t>(values[1]),
          static_cast<uint32_t>(values[2]), static_cast<uint32_t>(values[3])};
}

ICONV_TARGET("xsave") uint32_t saved_state() { return static_cast<uint32_t>(_xgetbv(0)); }
#else
Registers cpuid(int leaf) {
  Registers result{};
  __cpuid_count(leaf, 0, result.eax, result.ebx, result.ecx, result.edx);
  return result;
}

uint32_t saved_state() {
  Registers result{};  // NOLINT(misc-const-correctness): the instruction writes it.
  __asm__ volatile("xgetbv" : "=a"(result.eax), "=d"(result.edx) : "c"(0));
  return result.eax;
}
#endif

constexpr bool has_all(uint32_t value, uint32_t bits) { return (value & bits) == bits; }

constexpr uint32_t kPopcntOsxsaveAvx = (1U << 23) | (1U << 27) | (1U << 28);
constexpr uint32_t kBmiAvx2Bmi2 = (1U << 3) | (1U << 5) | (1U << 8);
constexpr uint32_t kAvx512FDqBwVl = (1U << 16) | (1U << 17) | (1U << 30) | (1U << 31);
constexpr uint32_t kVbmiVbmi2 = (1U << 1) | (1U << 6);
constexpr uint32_t kYmmState = 0x06;
constexpr uint32_t kZmmState = 0xE6;

}  // namespace

X64Features detect_x64_features() {
  if (cpuid(0).eax < 7 || !has_all(cpuid(1).ecx, kPopcntOsxsaveAvx)) return {};
  const Registers extended = cpuid(7);
  const uint32_t state = saved_state();
  const bool avx2 = has_all(state, kYmmState) && has_all(extended.ebx, kBmiAvx2Bmi2);
  return {avx2, avx2 && has_all(state, kZmmState) && has_all(extended.ebx, kAvx512FDqBwVl) &&
                    has_all(extended.ecx, kVbmiVbmi2)};
}
#else
X64Features detect_x64_features() { return {}; }
#endif

}  // namespace iconv_native::simd
