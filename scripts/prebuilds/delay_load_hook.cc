// A Windows addon imports Node-API from "node.exe". Loading that late, and answering with the
// running executable, lets a host of any name load it. node-gyp adds a hook of its own.
#define WIN32_LEAN_AND_MEAN
#include <windows.h>
// It needs windows.h first.
#include <delayimp.h>

#include <cstring>

namespace {

FARPROC WINAPI use_running_executable(unsigned event, DelayLoadInfo* info) {
  if (event != dliNotePreLoadLibrary || _stricmp(info->szDll, "node.exe") != 0) return nullptr;
  return reinterpret_cast<FARPROC>(GetModuleHandleW(nullptr));
}

}  // namespace

extern "C" {
PfnDliHook __pfnDliNotifyHook2 = use_running_executable;
}
