# Each shipped scenario is a test. They are found from the sources, as sim/scenario finds them.
file(GLOB scenarios CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/sim/scenario/lab/*.yaml
                                      ${PROJECT_SOURCE_DIR}/firmware/apps/*/scenarios/*.yaml)
foreach(file IN LISTS scenarios)
  string(REGEX MATCH "([^/]+)(/scenarios)?/([^/]+)\\.yaml$" ignored ${file})
  set(name ${CMAKE_MATCH_1}/${CMAKE_MATCH_3})
  add_test(NAME Scenario.${name} COMMAND bigboard test ${name})
endforeach()

add_test(NAME Scenario.lab/on-the-host-engine COMMAND bigboard test lab --engine host)
