bigboard_compile_for_speed(-O3)
bigboard_library(PUBLIC sim_cpu_engine PRIVATE sim_board_image)
if(NOT EMSCRIPTEN)
  find_package(asmjit REQUIRED)
  target_link_libraries(sim_cpu_mips PRIVATE asmjit::asmjit)
else()
  target_link_options(sim_cpu_mips INTERFACE -sALLOW_TABLE_GROWTH)
  # Every routine must be inlined into one loop, and clang's `flatten` goes only one call deep.
  set_source_files_properties(routines.cpp PROPERTIES COMPILE_OPTIONS
                              "-fbracket-depth=1024;-mllvm;-inline-threshold=1500")
endif()
# Routines take long to compile, and the back end has headers and macros of its own.
set_source_files_properties(routines.cpp translator/back_end.cpp translator/back_end.web.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
