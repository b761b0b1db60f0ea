// What the stubs of write_stubs.py call when a function is first used.

#include <atomic>
#include <dlfcn.h>
#include <string>

#include "sim/base/io/error.hpp"

struct Import {
  std::atomic<void*> target;
  const char* library;
  const char* function;
};

extern "C" void* bigboard_bind(Import* import) {
  void* library = dlopen(import->library, RTLD_LAZY);
  void* function = library != nullptr ? dlsym(library, import->function) : nullptr;
  if (function == nullptr) {
    // NOLINTNEXTLINE(concurrency-mt-unsafe): glibc keeps a message for each thread.
    const std::string cause = dlerror();
    throw bigboard::UserError("this needs the library {}, which cannot be loaded: {}",
                              import->library, cause);
  }
  import->target = function;
  return function;
}
