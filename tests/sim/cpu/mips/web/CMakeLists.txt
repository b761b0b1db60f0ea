# The random tests of the translator, on its WebAssembly back end. The preset `web` builds the
# program, as ./check does before it runs the tests.
if(EMSCRIPTEN)
  add_executable(translator_test main.web.cpp)
  target_link_libraries(translator_test PRIVATE tests_sim_cpu_mips_rig)
  set_target_properties(translator_test PROPERTIES SUFFIX .js)
  target_link_options(translator_test PRIVATE -O1 -sSINGLE_FILE -sEXIT_RUNTIME -sWASM_BIGINT
                      -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=64MB -sTOTAL_STACK=8MB
                      LINKER:--no-check-features)
else()
  find_program(NODE node REQUIRED)
  add_test(NAME web.translator_test COMMAND
           ${NODE} ${PROJECT_BINARY_DIR}/wasm/tests/sim/cpu/mips/web/translator_test.js)
  set_tests_properties(web.translator_test PROPERTIES LABELS plain)
endif()
