#include "core/codec.h"

#include <algorithm>

#include "core/loops.h"
#include "core/multi_byte.h"
#include "core/single_byte.h"
#include "core/utf16.h"
#include "core/utf32.h"
#include "core/utf8.h"

namespace iconv_native {
namespace {

template <typename Job>
Report with_unicode_format(const Codec& codec, const Job& job) {
  const simd::Kernels& kernels = *codec.kernels;
  const bool big_endian = codec.description.big_endian;
  switch (codec.description.family) {
    case Family::kUtf16:
      return big_endian ? job(Utf16<true>{kernels.utf16be}) : job(Utf16<false>{kernels.utf16le});
    case Family::kUtf32:
      return big_endian ? job(Utf32<true>{kernels.utf32be}) : job(Utf32<false>{kernels.utf32le});
    default:
      return job(Utf8{kernels.utf8, codec.description.waits_for_length});
  }
}

template <typename Job>
Report with_format(const Codec& codec, const Job& job) {
  switch (codec.description.family) {
    case Family::kSingleByte:
      return job(SingleByte{codec});
    case Family::kMultiByte:
      return job(MultiByte{codec});
    default:
      return with_unicode_format(codec, job);
  }
}

template <typename DecodeTable, typename EncodeTable>
bool tables_keep_ascii(DecodeTable decode, EncodeTable encode) {
  for (uint32_t value = 0; value < 0x80; ++value) {
    if (decode[value] != value || encode[value] != value) return false;
  }
  return true;
}

}  // namespace

Codec::Codec(const Description& described, const simd::Kernels& tier, simd::PlainTables* storage)
    : description(described), kernels(&tier), keeps_ascii(described.family == Family::kUtf8) {
  if (described.family == Family::kSingleByte) {
    keeps_ascii = tables_keep_ascii(described.single_byte.decode, described.single_byte.encode);
    single_byte = simd::make_lookup(described.single_byte, keeps_ascii);
  } else if (described.family == Family::kMultiByte) {
    keeps_ascii = tables_keep_ascii(described.multi_byte.decode, described.multi_byte.encode);
    multi_byte = simd::make_lookup(described.multi_byte, keeps_ascii, *storage);
  }
}

bool is_well_formed(const Description& description) {
  constexpr size_t kBmpSize = 0x10000;
  if (description.family == Family::kSingleByte) {
    const SingleByteTables& tables = description.single_byte;
    return tables.decode.size() == 256 && tables.encode.size() == kBmpSize;
  }
  if (description.family != Family::kMultiByte) return true;

  const MultiByteTables& tables = description.multi_byte;
  const size_t nodes = tables.decode.size() / 256;
  return nodes >= 256 && tables.encode.size() >= kBmpSize && tables.pairs.size() % 3 == 0 &&
         std::ranges::none_of(tables.decode, [nodes](uint32_t entry) {
           return mark_of(entry) == Mark::kLink && payload_of(entry) >= nodes;
         });
}

Report decode(const Codec& codec, Bytes input, UnitTarget output, Policy policy) {
  return with_format(
      codec, [&](const auto& format) { return decode_loop(format, input, output, policy); });
}

Report encode(const Codec& codec, Units input, ByteTarget output, Policy policy) {
  return with_format(
      codec, [&](const auto& format) { return encode_loop(format, input, output, policy); });
}

Report survey(const Codec& codec, Bytes input, size_t max_code_points, Tally& tally) {
  return with_unicode_format(codec, [&](const auto& format) {
    return survey_loop(format, input, max_code_points, tally);
  });
}

}  // namespace iconv_native
