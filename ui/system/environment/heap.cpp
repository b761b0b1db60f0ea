#include "ui/system/environment/heap.hpp"

#include <cstdint>
#include <cstdlib>
#include <malloc.h>
#include <sys/mman.h>

namespace bigboard {

void prepare_heap(int /*argc*/, char** /*argv*/, char** /*environment*/) {
#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  constexpr std::uintptr_t huge_page = 2U << 20U;
  constexpr std::uintptr_t size = 6 * huge_page;
  // NOLINTBEGIN(concurrency-mt-unsafe, performance-no-int-to-ptr): there is no other thread yet.
  mallopt(M_MMAP_THRESHOLD, size + huge_page);
  mallopt(M_TRIM_THRESHOLD, 2 * size);
  void* block = std::malloc(size);
  const std::uintptr_t start = (reinterpret_cast<std::uintptr_t>(block) | (huge_page - 1)) + 1;
  madvise(reinterpret_cast<void*>(start), size - huge_page, MADV_HUGEPAGE);
  // What lies before the first huge page stays allocated, and is never touched.
  [[gnu::used]] static void* const volatile before =
      std::realloc(block, start - reinterpret_cast<std::uintptr_t>(block));
  mallopt(M_MMAP_THRESHOLD, 2 * huge_page);
  // NOLINTEND(concurrency-mt-unsafe, performance-no-int-to-ptr)
#endif
}

}  // namespace bigboard
