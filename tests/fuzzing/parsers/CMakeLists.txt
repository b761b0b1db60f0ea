bigboard_library(PUBLIC tests_support
                 PRIVATE firmware_toolchain sim_analysis_gdb sim_birds_song sim_birds_syrinx
                         sim_checks_scenario ui_system_serial)
target_compile_options(tests_fuzzing_parsers PRIVATE -O0)

# libFuzzer brings its own main(), so in other builds the entry point is only compiled.
if(CMAKE_BUILD_TYPE STREQUAL Fuzz)
  add_executable(fuzzer main.cpp)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
else()
  add_library(fuzzer OBJECT main.cpp)
endif()
target_link_libraries(fuzzer PRIVATE tests_fuzzing_parsers)
