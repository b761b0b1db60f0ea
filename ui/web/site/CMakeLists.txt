# Links the module, and gathers the finished site in build/web.
cmake_path(GET PROJECT_BINARY_DIR PARENT_PATH builds)
set(BIGBOARD_SITE ${builds}/web)
set(here ${CMAKE_CURRENT_BINARY_DIR})

# The data folder, which is embedded in the module. The fonts keep only the letters that are drawn.
set(fonts)
foreach(font DejaVuSans DejaVuSans-Bold DejaVuSansMono)
  set(source /usr/share/fonts/truetype/dejavu/${font}.ttf)
  file(MAKE_DIRECTORY ${BIGBOARD_DATA_DIR}/fonts)
  add_custom_command(OUTPUT ${BIGBOARD_DATA_DIR}/fonts/${font}.ttf
    COMMAND ${BIGBOARD_PYTHON} -m fontTools.subset ${source} --no-hinting --layout-features=
            --drop-tables+=FFTM,MATH --name-IDs=*
            --unicodes=20-17F,391-45F,2010-2026,2190-2193,2212,25A0-25CF
            --output-file=${BIGBOARD_DATA_DIR}/fonts/${font}.ttf
    DEPENDS ${source} VERBATIM)
  list(APPEND fonts ${BIGBOARD_DATA_DIR}/fonts/${font}.ttf)
endforeach()
add_custom_target(ui_web_data DEPENDS ${fonts})

set(data ${fonts})
file(GLOB programs RELATIVE ${PROJECT_SOURCE_DIR}/firmware/apps CONFIGURE_DEPENDS
     ${PROJECT_SOURCE_DIR}/firmware/apps/*/CMakeLists.txt)
foreach(program IN LISTS programs)
  cmake_path(GET program PARENT_PATH name)
  add_dependencies(ui_web_data firmware_${name}_mips)
  list(APPEND data ${BIGBOARD_DATA_DIR}/firmware/${name}.hex)
endforeach()
set(embedded)
foreach(folder boards firmware fonts scenarios songs)
  list(APPEND embedded --embed-file=${BIGBOARD_DATA_DIR}/${folder}@/share/bigboard/${folder})
endforeach()
list(TRANSFORM embedded REPLACE "^--embed-file=(.*)" "SHELL:--embed-file \"\\1\"")
file(GLOB_RECURSE copied ${BIGBOARD_DATA_DIR}/boards/* ${BIGBOARD_DATA_DIR}/scenarios/*
     ${BIGBOARD_DATA_DIR}/songs/* ${BIGBOARD_DATA_DIR}/firmware/sources/*)

# The module. Only scripts call the folders of ui/web, so each is linked whole.
get_property(libraries GLOBAL PROPERTY BIGBOARD_LIBRARIES)
list(FILTER libraries INCLUDE REGEX "^ui_web_")
list(TRANSFORM libraries REPLACE ".+" "$<TARGET_OBJECTS:\\0>" OUTPUT_VARIABLE objects)
add_executable(ui_web_module main.cpp ${objects})
target_link_libraries(ui_web_module PRIVATE ${libraries} sim_base_io)
add_dependencies(ui_web_module ui_web_data)
set(job_host ${PROJECT_SOURCE_DIR}/ui/web/jobs/job_host.js)
set(user_files ${CMAKE_CURRENT_SOURCE_DIR}/user_files.js)
set_target_properties(ui_web_module PROPERTIES OUTPUT_NAME bigboard SUFFIX .js UNITY_BUILD OFF
                      LINK_DEPENDS "${data};${copied};${job_host};${user_files}")
target_link_options(ui_web_module PRIVATE
  -O1 --bind ${embedded} "SHELL:--pre-js \"${user_files}\"" "SHELL:--pre-js \"${job_host}\""
  -sMODULARIZE -sEXPORT_ES6 -sEXPORT_NAME=createBigboard -sENVIRONMENT=web,worker
  -sEXPORTED_RUNTIME_METHODS=FS -sFORCE_FILESYSTEM -sDYNAMIC_EXECUTION=0 -sWASM_BIGINT
  -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2
  -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=64MB -sTOTAL_STACK=8MB
  # Otherwise the linker refuses thread_local, which with one thread is an ordinary variable.
  LINKER:--no-check-features
  # The functions' names would be a third of the module. A Debug build keeps them for a profiler.
  $<$<CONFIG:Release>:LINKER:--strip-all>)

include(licences.cmake)

file(GLOB page CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/ui/web/page/*)
set(files ${page} ${PROJECT_SOURCE_DIR}/ui/web/jobs/job_worker.js)
add_custom_command(OUTPUT ${BIGBOARD_SITE}/bigboard.js
  COMMAND ${CMAKE_COMMAND} -E rm -rf ${BIGBOARD_SITE}
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${here}/licences ${BIGBOARD_SITE}/licences
  COMMAND ${CMAKE_COMMAND} -E copy ${files} ${here}/bigboard.wasm ${here}/bigboard.js ${BIGBOARD_SITE}
  DEPENDS ui_web_module ${files} ${licences}
  COMMENT "Gathering the site in ${BIGBOARD_SITE}" VERBATIM)
add_custom_target(ui_web_site DEPENDS ${BIGBOARD_SITE}/bigboard.js)
