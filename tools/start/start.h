/* Where a program of ours begins, on any system. Its words are UTF-8. */
#ifndef TG_TOOLS_START_START_H
#define TG_TOOLS_START_START_H

int tg_main(int count, char **words);

#endif
