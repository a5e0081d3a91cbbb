#pragma once

#include "core/contract.h"
#include "simd/kernels.h"

namespace iconv_native {

// The part that UTF-8, UTF-16 and UTF-32 share: their kernels need no tables.
class UnicodeForm {
 public:
  explicit UnicodeForm(const simd::FormKernels& kernels) : kernels_(kernels) {}

  simd::Progress decode_run(Bytes input, UnitTarget output) const {
    return kernels_.decode(input, output);
  }
  simd::Progress encode_run(Units input, ByteTarget output) const {
    return kernels_.encode(input, output);
  }
  size_t survey_run(Bytes input, Tally& tally) const { return kernels_.survey(input, tally); }

 private:
  const simd::FormKernels& kernels_;
};

}  // namespace iconv_native
