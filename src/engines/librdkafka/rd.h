/* Stands in for librdkafka's rd.h, of which its regexp.c needs only the allocator. */
#include <stdio.h>
#include <stdlib.h>

#define rd_calloc calloc
#define rd_malloc malloc
#define rd_free free

/* Its one message, on running out of room to backtrack, has nowhere to go. The answer is "no match" all the same. */
#define fprintf(...) ((void)0)
