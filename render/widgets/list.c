#include "render/widgets/list.h"

#include <math.h>

List list_of(Rect area, int row_height, int64_t count, int64_t top)
{
    row_height = int_max(row_height, 1);
    int64_t shown = int_max(area.height / row_height, 1);
    top = top < count - shown ? top : count - shown;
    return (List){area, row_height, count, shown, top > 0 ? top : 0};
}

int64_t list_top_showing(List list, int64_t row)
{
    return row < list.top ? row : row >= list.top + list.shown ? row - list.shown + 1 : list.top;
}

int64_t list_row_at(const List *list, Point point)
{
    int64_t offset = (point.y - list->area.y) / list->row_height;
    return rect_holds(list->area, point) && offset < list->shown && list->top + offset < list->count
               ? list->top + offset
               : -1;
}

Rect list_row_rect(const List *list, int64_t row)
{
    return (Rect){list->area.x, list->area.y + (int)(row - list->top) * list->row_height,
                  list->area.width, list->row_height};
}

Rect list_thumb(const List *list)
{
    if (list->count <= list->shown) {
        return (Rect){0};
    }
    Rect area = list->area;
    int width = list->row_height / 2;
    int height = int_max((int)(area.height * list->shown / list->count), list->row_height);
    int y = (int)((area.height - height) * list->top / (list->count - list->shown));
    return (Rect){rect_right(area) - width, area.y + y, width, height};
}

int64_t list_top_at(const List *list, int y)
{
    int height = list_thumb(list).height;
    double part = (y - list->area.y - height / 2.0) / int_max(list->area.height - height, 1);
    return llround(fmin(fmax(part, 0), 1) * (double)(list->count - list->shown));
}
