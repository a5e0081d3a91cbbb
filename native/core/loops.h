// The loops that drive every format. A format has two speeds in each direction:
//
//   decode_run, encode_run, survey_run   the tier's kernel, which takes a prefix of plain text
//   read, write                          the reference: one character, exactly as the standard says
//
// Faults, the policy and the ends of both spans are dealt with here, once.
#pragma once

#include <algorithm>

#include "core/character.h"
#include "core/contract.h"
#include "simd/kernels.h"

namespace iconv_native {

// How far to go by single characters. After a long run, one is likely the whole trouble. After a
// short one, trouble is dense, and entering the kernel costs more than it saves.
constexpr size_t stretch_after(size_t run_length) { return run_length >= 8 ? 1 : 24; }

constexpr bool stops_at(Status fault, Policy policy) {
  return policy.action() == Action::kStop ||
         (policy.action() == Action::kSkipUnlessTruncated && fault == Status::kTruncated);
}

template <typename Input, typename Output, typename Run, typename Step>
Report convert_characters(Input input, Output output, Policy policy, Character replacement,
                          const Run& run, const Step& step) {
  using Unit = typename Output::value_type;
  size_t read = 0;
  size_t written = 0;
  while (read < input.size()) {
    // Skipped faults need no room, so the loop may go on without any. A kernel's masked store would
    // then be at an address that need not exist, which costs the processor hundreds of cycles.
    const simd::Progress progress = written < output.size()
                                        ? run(input.subspan(read), output.subspan(written))
                                        : simd::Progress{};
    read += progress.read;
    written += progress.written;

    const size_t stretch_end = std::min(input.size(), read + stretch_after(progress.read));
    while (read < stretch_end) {
      Character character = step(input.subspan(read));
      if (character.status != Status::kDone) {
        if (character.status <= Status::kDeferred) return {character.status, read, written};
        if (replacement.status != Status::kDone || stops_at(character.status, policy)) {
          return {character.status, read, written, character.read};
        }
        character = {Status::kDone, character.read, replacement.value, replacement.size};
      }
      if (output.size() - written < character.size) return {Status::kTargetFull, read, written};
      const uint64_t units = character.value | (uint64_t{character.more} << 32);
      for (size_t i = 0; i < character.size; ++i) {
        output[written++] = static_cast<Unit>(units >> (i * 8 * sizeof(Unit)));
      }
      read += character.read;
    }
  }
  return {Status::kDone, read, written};
}

inline constexpr Character kNothing{Status::kDone, 0};

template <typename Format>
Report decode_loop(const Format& format, Bytes input, UnitTarget output, Policy policy) {
  const Character replacement =
      policy.action() == Action::kReplace ? decoded(policy.replacement(), 0) : kNothing;
  return convert_characters(
      input, output, policy, replacement,
      [&](Bytes rest, UnitTarget room) { return format.decode_run(rest, room); },
      [&](Bytes rest) { return format.read(rest, policy); });
}

template <typename Format>
Report encode_loop(const Format& format, Units input, ByteTarget output, Policy policy) {
  const char16_t unit = policy.replacement();
  const Character replacement =
      policy.action() == Action::kReplace ? format.write({&unit, 1}, kStrict) : kNothing;
  return convert_characters(
      input, output, policy, replacement,
      [&](Units rest, ByteTarget room) { return format.encode_run(rest, room); },
      [&](Units rest) { return format.write(rest, policy); });
}

template <typename Format>
Report survey_loop(const Format& format, Bytes input, size_t max_code_points, Tally& tally) {
  tally = {};
  size_t read = 0;
  while (read < input.size()) {
    // No code point is shorter than a unit, so a run over this much cannot pass the limit.
    const size_t allowed_units =
        std::min(max_code_points - tally.code_points, (input.size() - read) / Format::kUnitSize);
    const size_t run =
        format.survey_run(input.subspan(read, allowed_units * Format::kUnitSize), tally);
    read += run;

    const size_t stretch_end = std::min(input.size(), read + stretch_after(run));
    while (read < stretch_end) {
      if (tally.code_points >= max_code_points) return {Status::kTargetFull, read};
      const Character character = format.read(input.subspan(read), kStrict);
      if (character.status != Status::kDone) return {character.status, read, 0, character.read};
      tally.code_points += 1;
      tally.utf16_length += character.size;
      tally.utf8_length += utf8_length_of(character.value);
      read += character.read;
    }
  }
  return {Status::kDone, read};
}

}  // namespace iconv_native
