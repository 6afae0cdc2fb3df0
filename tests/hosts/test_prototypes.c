#include "support/suite.h"

#include "hosts/sketch/prototypes.h"

#include <stdlib.h>
#include <string.h>

#define TAB "# 1 \"a.ino\"\n"

/* What is inserted is between @ signs. */
static const char *const CASES[] = {
    "@int b() ; @void a() { b(); } int b() { return 1; }",
    "int b() { return 1; } void a() { b(); }",
    "void z() {} struct P {}; @static P *b(P &p) ; @void a() { b(q); } static P *b(P &p) {}",
    "@void b() ; @Task t(b); void b() {}",
    "@void b() ; @void (*table[])() = {b}; void b() {}",
    "@void b(int) ; void b(char) ; @void a() { b(1); } void b(int) {} void b(char) {}",
    "@template <class T> T b(T v) ; @void a() { b(1); } template <class T> T b(T v) {}",
    "@void __attribute__((cold)) b() ; @void a() { b(); } void __attribute__((cold)) b() {}",
    "@std::size_t b() ; @void a() { b(); } std::size_t b() {}",
    "void a() { x.b(); y->b(); puts(\"b() {\"); c = '{'; R\"x(b )\" {)x\"; } void b() {}",
    "struct S { void b(); S(); }; void a() { b(); } void S::b() {} S::S() {}",
    "void b(int n = 1); void a() { b(); } void c() { d(); } void d(int n = 2) {}",
    "namespace n { int v; } @void b() ; @void a() { b(); } void b() {}",
    "enum E { X } e; @E b() ; @void a() { b(); } E b() {}",
    "\n# 1 \"x.h\" 1\nint h = b();\n# 2 \"a.ino\" 2\n@int b() ; @int a = b(); int b() {}",
};

START_TEST(a_function_is_declared_just_before_its_first_use)
{
    char before[512] = TAB;
    char after[512] = TAB;
    int inserted = 0;
    for (const char *at = CASES[_i]; *at; at++) {
        inserted ^= *at == '@';
        strncat(before, at, *at == '@' || inserted ? 0 : 1);
        strncat(after, at, *at == '@' ? 0 : 1);
    }
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    prototypes_insert(before, stream);
    fclose(stream);
    ck_assert_str_eq(text, after);
    free(text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_function_is_declared_just_before_its_first_use, 0, COUNT(CASES));
}
