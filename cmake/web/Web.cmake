# The build for a browser, which the preset `web` makes. ui/web/CMakeLists.txt puts the site together.
include(${CMAKE_CURRENT_LIST_DIR}/Libraries.cmake)

set(BIGBOARD_FOLDERS "peripherals/.*|sim/.*|firmware/(apps.*|drivers|sdk|support|synth)|\
ui/(plot|web.*|window.*|system|system/run)")
set(BIGBOARD_FOLDERS_LEFT_OUT "sim/cpu/host")

add_compile_options(
  "$<$<COMPILE_LANGUAGE:CXX>:SHELL:-include ${CMAKE_CURRENT_LIST_DIR}/compatibility.hpp>")
# The host engine's firmware is declared, though it is never built here.
set_property(GLOBAL PROPERTY TARGET_SUPPORTS_SHARED_LIBS ON)

# Only what the site needs is built.
foreach(folder firmware peripherals sim ui)
  add_subdirectory(${folder} EXCLUDE_FROM_ALL)
endforeach()
include(cmake/Layers.cmake)

# Code that takes little of the time is compiled to be small.
get_property(cold GLOBAL PROPERTY BIGBOARD_LIBRARIES)
list(FILTER cold EXCLUDE REGEX "^(peripherals|sim_(base_signal|birds_syrinx|cpu|board_simulation|\
probes_(causes|monitors|recorders|traces))|ui_window_(audio|scope))")
foreach(target IN LISTS cold)
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Os>)
endforeach()

add_custom_target(site ALL)
add_dependencies(site ui_web_site)

if(BIGBOARD_TESTS)
  add_subdirectory(tests/support)
  add_subdirectory(tests/sim/cpu/mips/rig)
  add_subdirectory(tests/sim/cpu/mips/web)
endif()
