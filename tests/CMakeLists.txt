file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support})
target_include_directories(test_support PUBLIC .)
target_link_libraries(test_support PUBLIC simsmt_cli GTest::gtest_main)
target_compile_definitions(test_support PRIVATE SIMSMT_ROOT="${CMAKE_SOURCE_DIR}"
                                                SIMSMT_PROGRAM="${CMAKE_BINARY_DIR}/simsmt")

# The tests spend their time in the product, so optimising them only slows the build.
file(GLOB tests CONFIGURE_DEPENDS *_test.cpp)
foreach(source ${tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE test_support)
  add_dependencies(${name} simsmt)
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
endforeach()
