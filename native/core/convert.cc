#include "core/convert.h"

#include <algorithm>
#include <array>

namespace iconv_native {
namespace {

// With its block of units and its output, a slice fits a 32 KB first-level cache. The block has
// room to spare, so that kernels keep their stride to the end of the slice.
constexpr size_t kSliceSize = 6144;
using Block = std::array<char16_t, kSliceSize + 128>;

bool is_native_utf16(const Codec& codec, const uint8_t* data) {
  return codec.description.family == Family::kUtf16 && !codec.description.big_endian &&
         reinterpret_cast<uintptr_t>(data) % alignof(char16_t) == 0;
}

Policy final_only_if(bool at_end, Policy policy) {
  return policy.with_final(policy.final() && at_end);
}

// UTF-16 output is the decoder's own, unless it holds lone surrogates that the target would refuse.
bool can_decode_directly(const Route& route, ByteTarget output) {
  return is_native_utf16(*route.target, output.data()) &&
         (route.target_policy.lenient() || !route.source_policy.lenient());
}

Report decode_directly(const Route& route, Bytes input, ByteTarget output) {
  const UnitTarget units{reinterpret_cast<char16_t*>(output.data()), output.size() / 2};
  Report report = decode(*route.source, input, units, route.source_policy);
  report.written *= 2;
  return report;
}

// UTF-16 input is the encoder's own, as far as the first trouble on either side.
Report encode_directly(const Route& route, Bytes input, ByteTarget output) {
  const Units units{reinterpret_cast<const char16_t*>(input.data()), input.size() / 2};
  Report report = encode(*route.target, units, output, kStrict.with_final(false));
  report.read *= 2;
  return report;
}

bool is_code_page_to_utf8(const Route& route) {
  return route.source->description.family == Family::kSingleByte &&
         route.target->description.family == Family::kUtf8;
}

Report code_page_to_utf8(const Codec& source, Bytes input, ByteTarget output) {
  const simd::Progress run = source.kernels->single_byte_to_utf8(source.single_byte, input, output);
  return {Status::kDone, run.read, run.written};
}

// Converts at most `limit` bytes. Done means that the caller may go on from `read`.
Report convert_slice(const Route& route, Bytes input, size_t limit, ByteTarget output) {
  const Bytes slice = input.first(std::min(limit, input.size()));
  const bool is_last = slice.size() == input.size();
  const Policy source_policy = final_only_if(is_last, route.source_policy);

  Block block;
  Report source = decode(*route.source, slice, block, source_policy);
  const bool goes_on =
      source.status == Status::kTargetFull || (!is_last && source.status <= Status::kNeedsInput);
  const bool at_end = is_last && source.status == Status::kDone;
  const Policy target_policy = final_only_if(at_end, route.target_policy);

  Report target = encode(*route.target, {block.data(), source.written}, output, target_policy);
  const Status status = target.status == Status::kDone ? source.status : target.status;
  if (target.status != Status::kDone) {
    // Decoding only as much as was encoded finds the place in the source. That falls short where
    // one sequence stands for two characters, and then the first is taken back.
    source = decode(*route.source, slice, {block.data(), target.read}, source_policy);
    if (source.written < target.read) {
      target = encode(*route.target, {block.data(), source.written}, output,
                      target_policy.with_final(true));
    }
    const bool waits_for_next_slice = goes_on && status == Status::kNeedsInput;
    return {waits_for_next_slice ? Status::kDone : status, source.read, target.written};
  }
  return {goes_on ? Status::kDone : status, source.read, target.written, source.fault_length};
}

}  // namespace

Report convert(const Route& route, Bytes input, ByteTarget output) {
  if (can_decode_directly(route, output)) return decode_directly(route, input, output);

  Report total;
  const auto add = [&total](const Report& part) {
    total = {part.status, total.read + part.read, total.written + part.written, part.fault_length};
  };

  size_t limit = kSliceSize;
  do {
    if (is_native_utf16(*route.source, input.data() + total.read)) {
      add(encode_directly(route, input.subspan(total.read), output.subspan(total.written)));
    } else if (is_code_page_to_utf8(route)) {
      add(code_page_to_utf8(*route.source, input.subspan(total.read),
                            output.subspan(total.written)));
    }
    const Report part =
        convert_slice(route, input.subspan(total.read), limit, output.subspan(total.written));
    add(part);
    // A character that waits for the next one stalls if all else in the slice is skipped.
    limit = part.read == 0 ? limit * 2 : kSliceSize;
  } while (total.status == Status::kDone && total.read < input.size());
  return total;
}

}  // namespace iconv_native
