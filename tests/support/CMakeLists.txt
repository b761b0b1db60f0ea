# The browser's build has no GoogleTest, and uses only headers of this folder.
if(EMSCRIPTEN)
  add_library(tests_support INTERFACE)
  bigboard_expose_folder(tests_support)
  return()
endif()

bigboard_library(PUBLIC sim_base_io GTest::gmock)
target_compile_options(tests_support PRIVATE -O0)
target_compile_definitions(tests_support PRIVATE BIGBOARD_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                 BIGBOARD_BUILD_DIR="${PROJECT_BINARY_DIR}")
target_link_options(tests_support INTERFACE LINKER:--undefined=bigboard_test_data_folder_is_set)
