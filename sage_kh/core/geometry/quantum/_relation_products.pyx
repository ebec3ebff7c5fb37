"""Linear combinations of terms q^d X_w, and the products that follow from relations among them.

Coefficients are Python's integers. A key has the degree above the bits for the number of the class,
so a power of q is added to it. A product is a list of sums, one for each excess.
"""

cimport cython

from ...arithmetic._linear_combination import LinearCombination

CLASS_BITS = 24
cdef object CLASS_MASK = (1 << CLASS_BITS) - 1


cdef sum_at(list sums, Py_ssize_t beta_power):
    """One of the sums, which is made if need be."""
    while len(sums) <= beta_power:
        sums.append(LinearCombination())
    return sums[beta_power]


cdef int add_image(list sums, Py_ssize_t beta_power, terms, operator) except -1:
    """Add the image of terms of one excess, under an operator that has a product for each class."""
    cdef Py_ssize_t more
    cdef list image
    for key, c in terms.items():
        w = key & CLASS_MASK
        image = operator[w]
        for more in range(len(image)):
            sum_at(sums, beta_power + more).add_shifted(image[more], key - w, c)
    return 0


@cython.final
cdef class QuantumRelation:
    """A sum of generators times their cofactors, which is a multiple of X_v plus *corrections*.

    It is given by pairs of a generator's operator and a combination of classes.
    """

    cdef readonly object v
    cdef readonly set classes  # whose products it needs
    cdef object multiple
    cdef list products
    cdef list corrections  # for each excess: the class, the key of q^d and the number of each

    def __init__(self, v, list products):
        cdef list sums = []
        self.v, self.products, self.classes, self.corrections = v, products, set(), []
        for operator, cofactor in products:
            add_image(sums, 0, cofactor, operator)
            self.classes.update(cofactor)
        self.multiple = sums[0].pop(v)
        for terms in sums:
            listed = [(key & CLASS_MASK, key & ~CLASS_MASK, c) for key, c in terms.items()]
            self.classes.update([y for y, _, _ in listed])
            self.corrections.append(listed)

    cdef dict finish(self, Py_ssize_t beta_power, dict products, list sums):
        """One excess of the product with X_v. What it brings to the higher ones joins the sums."""
        for operator, cofactor in self.products:
            times_cofactor = LinearCombination()
            for w, c in (<dict>cofactor).items():
                if beta_power < len(<list>products[w]):
                    times_cofactor.add_multiple(products[w][beta_power], c)
            add_image(sums, beta_power, times_cofactor, operator)
        self.correct(0, beta_power, products, sums)
        total = sum_at(sums, beta_power)
        sums[beta_power] = None  # nothing more is added to it
        return {key: c // self.multiple for key, c in total.items()}

    cdef int correct(self, Py_ssize_t own_power, Py_ssize_t beta_power, dict products, list sums) except -1:
        """Subtract the corrections of their own excess, times one excess of their products."""
        cdef list product
        for y, shift, c in <list>self.corrections[own_power]:
            product = products[y]
            if beta_power < len(product) and product[beta_power]:
                sum_at(sums, own_power + beta_power).add_shifted(product[beta_power], shift, -c)
        return 0


def add_products(dict products, list relations, progress):
    """Given the products of one class with some others, add those with the classes of the relations.

    Each excess follows from the lower ones, so the first that has nothing to come is the last.
    """
    cdef list ahead = [[] for _ in relations]  # the sums so far, by excess
    cdef list sums, product
    cdef Py_ssize_t beta_power = 0, own_power, end = max(map(len, products.values()))
    cdef QuantumRelation relation
    for relation in relations:
        products[relation.v] = []
    while beta_power < end:
        for relation, sums in zip(relations, ahead):
            terms = relation.finish(beta_power, products, sums)
            products[relation.v].append(terms)
        for relation, sums in zip(relations, ahead):
            for own_power in range(1, len(relation.corrections)):
                relation.correct(own_power, beta_power, products, sums)
            end = max(end, len(sums))
        progress.advance()
        beta_power += 1
    for relation in relations:
        product = products[relation.v]
        while product and not product[-1]:
            product.pop()
