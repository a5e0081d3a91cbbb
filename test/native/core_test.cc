// Every codec on every tier, at every length up to several vectors, between guard pages.
#include <array>
#include <atomic>
#include <cstdio>
#include <random>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

#include "comparison.h"
#include "core/compact_text.h"
#include "core/convert.h"
#include "guarded.h"

namespace iconv_native::test {
namespace {

constexpr size_t kUtf8 = 0;
constexpr size_t kUtf16le = 1;
constexpr size_t kLongestExhaustive = 330;
constexpr std::array<std::u16string_view, 8> kAlphabets{u"abc XYZ<>\\~\n", u"éüß ÿ",
                                                        u"привет ё",       u"l’été à Noël, là-bas",
                                                        u"€–“…",           u"山川日本かｶ゚乂Ê\u0304",
                                                        u"한국어",         u"\U0001F600\U0002000B"};

class Generator {
 public:
  size_t below(size_t limit) { return engine_() % limit; }

  Policy policy() {
    return Policy(static_cast<uint32_t>(below(16) | (below(2) == 0 ? 0x3F00 : 0xFFFD00)))
        .with_state(below(3) == 0 ? below(128) : 0);
  }

  std::u16string text(size_t length) {
    const std::array<size_t, 2> chosen{below(kAlphabets.size()), below(kAlphabets.size())};
    std::u16string result;
    while (result.size() < length) {
      const std::u16string_view alphabet = kAlphabets[chosen[below(2)]];
      const size_t width = alphabet == kAlphabets.back() ? 2 : 1;
      for (size_t n = below(70); n > 0; --n)
        result += alphabet.substr(below(alphabet.size() / width) * width, width);
    }
    return result;
  }

  // Valid in `codec` but for the end, and perhaps one byte.
  std::vector<uint8_t> bytes(const Codec& codec, size_t length) {
    const std::u16string source = text(length);
    std::vector<uint8_t> result(source.size() * 4, 'a');
    encode(codec, source, result, Policy(Action::kSkip, true));
    result.resize(length);
    if (length > 0 && below(2) == 0) result[below(length)] = static_cast<uint8_t>(below(256));
    return result;
  }

 private:
  std::mt19937 engine_{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): failures must repeat.
};

size_t compare_all_lengths(const Codecs& codecs, Generator& random) {
  size_t trials = 0;
  const auto run = [&](size_t index, size_t length, bool at_end) {
    const size_t other = random.below(codecs.count());
    compare_tiers(
        codecs, {index, other, random.policy(), random.policy(), random.below(length + 1), at_end},
        random.bytes(codecs.get(0, index), length));
    if (codecs.get(0, index).description.family == Family::kSingleByte) {
      compare_tiers(
          codecs,
          {index, kUtf8, random.policy(), random.policy(), random.below((length * 9) + 1), at_end},
          random.bytes(codecs.get(0, index), length * 4));
      ++trials;
    }
    compare_tiers(
        codecs,
        {kUtf16le, index, random.policy(), random.policy(), random.below((length * 2) + 1), at_end},
        random.bytes(codecs.get(0, kUtf16le), length * 2));
    trials += 2;
  };
  for (size_t index = 0; index < codecs.count(); ++index) {
    for (size_t length = 0; length <= kLongestExhaustive; ++length) {
      run(index, length, true);
      run(index, length, false);
    }
    // Around the sizes of the blocks that conversions work in.
    for (const size_t length : {6143, 6144, 6145, 8449, 20000}) run(index, length, true);
  }
  return trials;
}

// The results mean nothing, but they must stay inside their spans.
size_t race_with_a_writer(const Codecs& codecs, Generator& random) {
  const Guarded input_memory;
  const Guarded output_memory;
  const ByteTarget input = input_memory.take<uint8_t>(700, true);
  std::atomic<bool> done = false;
  std::thread writer([&] {
    Generator own;
    while (!done) {
      volatile uint8_t& byte = input[own.below(input.size())];
      byte = byte ^ (own.below(2) == 0 ? 0x80 : 0x30);
    }
  });

  size_t trials = 0;
  for (; trials < 30000; ++trials) {
    const size_t tier = random.below(codecs.tier_count());
    const Codec& source = codecs.get(tier, random.below(codecs.count()));
    std::ranges::copy(random.bytes(source, input.size()), input.begin());
    const ByteTarget bytes = output_memory.take<uint8_t>(random.below(2000), true);
    const UnitTarget units = output_memory.take<char16_t>(random.below(900), true);
    const size_t target = trials % 4 == 0 ? kUtf8 : random.below(codecs.count());
    const Route route{&source, random.policy(), &codecs.get(tier, target), random.policy()};
    const Report converted = convert(route, input, bytes);
    const Report decoded = decode_compactly(source, input, units, random.policy()).report;
    if (std::max(converted.read, decoded.read) > input.size() || converted.written > bytes.size() ||
        decoded.written > units.size()) {
      std::abort();
    }
  }
  done = true;
  writer.join();
  return trials;
}

}  // namespace
}  // namespace iconv_native::test

int main() {
  using namespace iconv_native::test;
  const Codecs codecs;
  Generator random;
  std::printf("Tiers:");
  for (size_t tier = 1; tier < codecs.tier_count(); ++tier)
    std::printf(" %s", codecs.get(tier, 0).kernels->name);
  std::printf("\n%zu inputs gave the same as the reference\n", compare_all_lengths(codecs, random));
  std::printf("%zu conversions stayed in bounds while their input changed\n",
              race_with_a_writer(codecs, random));
}
