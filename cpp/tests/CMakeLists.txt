add_executable(unit_tests unit_tests.cpp test_model.cpp test_costs.cpp test_search.cpp
                          test_solve.cpp)
set_target_properties(unit_tests PROPERTIES UNITY_BUILD ON)
add_test(NAME unit_tests COMMAND unit_tests)

add_executable(microbenchmarks microbenchmarks.cpp)
foreach(part fitness move repair rebalance combine)
  add_test(NAME bench_${part} COMMAND microbenchmarks ${part})
  set_tests_properties(bench_${part} PROPERTIES LABELS bench)
endforeach()

foreach(program unit_tests microbenchmarks)
  target_link_libraries(${program} PRIVATE engine $<TARGET_NAME_IF_EXISTS:kaffpa>)
  target_compile_definitions(${program} PRIVATE ${with_kahip})
endforeach()
