find_program(XVFB_RUN xvfb-run REQUIRED)

# bigboard_python_tests(MODULE [launcher...])
function(bigboard_python_tests module)
  add_test(NAME python.${module} COMMAND ${ARGN} ${BIGBOARD_PYTHON} -B -m unittest ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(python.${module} PROPERTIES LABELS plain TIMEOUT 600 ENVIRONMENT
    "BIGBOARD=${PROJECT_BINARY_DIR}/bigboard;PYTHONPATH=${BIGBOARD_DATA_DIR}/python")
endfunction()

bigboard_python_tests(messages_test)
bigboard_python_tests(panel_test ${XVFB_RUN} --auto-servernum)
bigboard_python_tests(ports_test)
