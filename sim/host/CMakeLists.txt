bigboard_library(PUBLIC sim_engine PRIVATE sim_image ${CMAKE_DL_LIBS})
target_include_directories(sim_host PUBLIC ${PROJECT_SOURCE_DIR}/firmware/sdk/include)
