#include "io/score.h"

#include "base/memory.h"
#include "base/number.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_FILE_BYTES = 64 << 20, MAX_CUES = 1000000 };

/* Pd's [text] and [qlist] end each line with a semicolon. */
static void drop_semicolon(char *line)
{
    char *end = line + strlen(line);
    while (end > line && (end[-1] == ';' || end[-1] == ' '))
        *--end = '\0';
}

static bool parse_cue(char *line, tg_cue *cue, tg_error *error)
{
    const char *time = tg_next_word(&line);
    if (!tg_number_parse(time, &cue->time_s) || cue->time_s < 0.0 ||
        cue->time_s > TG_LONGEST_SCORE_S)
        return TG_FAIL(error, "\"%.40s\" is not a time; begin each line with seconds, from 0 to %d",
                       time, (int)TG_LONGEST_SCORE_S);
    for (const char *word = tg_next_word(&line); word && *word != '#'; word = tg_next_word(&line)) {
        if (cue->word_count == TG_MAX_CUE_WORDS)
            return TG_FAIL(error, "has too many words; put each message on a line of its own");
        cue->words[cue->word_count++] = word;
    }
    return cue->word_count > 0 ||
           TG_FAIL(error, "has a time but no message; write one after it, such as aed 90 0");
}

static int compare_cues(const void *left, const void *right)
{
    const tg_cue *a = left;
    const tg_cue *b = right;
    if (a->time_s != b->time_s)
        return a->time_s < b->time_s ? -1 : 1;
    return a->line_number - b->line_number;
}

static bool reserve_cue(tg_score *score, tg_error *error)
{
    if (score->count == MAX_CUES)
        return TG_FAIL(error, "there are more than %d messages; cut the score into parts",
                       MAX_CUES);
    if (score->count & (score->count - 1))
        return true;
    tg_cue *cues = TG_NEW(tg_cue, 2 * score->count + 1);
    if (!cues)
        return TG_FAIL_MEMORY(error);
    for (int i = 0; i < score->count; i++)
        cues[i] = score->cues[i];
    tg_free(score->cues);
    score->cues = cues;
    return true;
}

bool tg_score_parse(tg_score *score, tg_text text, tg_error *error)
{
    *score = (tg_score){.text = text};
    for (char *line = tg_text_next_line(&score->text); line;
         line = tg_text_next_line(&score->text)) {
        drop_semicolon(line);
        line = tg_trim(line);
        if (*line == '#' || !*line)
            continue;
        if (!reserve_cue(score, error) || !parse_cue(line, &score->cues[score->count], error)) {
            tg_error_prefix(error, "line %d", score->text.line_number);
            return false;
        }
        score->cues[score->count++].line_number = score->text.line_number;
    }
    if (score->count == 0)
        return TG_FAIL(error, "holds no messages; write lines such as: 0 play noise");
    qsort(score->cues, (size_t)score->count, sizeof *score->cues, compare_cues);
    return true;
}

bool tg_score_read(tg_score *score, const char *path, tg_error *error)
{
    tg_text text;
    *score = (tg_score){0};
    if (tg_text_load(&text, path, MAX_FILE_BYTES, error) && tg_score_parse(score, text, error))
        return true;
    tg_error_prefix(error, "%s", path);
    return false;
}

void tg_score_release(tg_score *score)
{
    tg_text_release(&score->text);
    tg_free(score->cues);
    *score = (tg_score){0};
}
