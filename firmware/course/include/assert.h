/* A failed assertion prints its place on the UART and stops the program. */
#undef assert

#ifdef NDEBUG
#define assert(condition) ((void)0)
#else
void __assertion_failed(const char* file, int line, const char* condition)
    __attribute__((noreturn));
#define assert(condition) \
  ((condition) ? (void)0 : __assertion_failed(__FILE_NAME__, __LINE__, #condition))
#endif
